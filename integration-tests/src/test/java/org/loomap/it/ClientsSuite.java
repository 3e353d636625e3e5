package org.loomap.it;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Browsers and other clients, on one open server and one that asks for sign-in. */
@Suite
@IncludeClassNamePatterns(".*IT")
@SelectPackages({"org.loomap.it.api", "org.loomap.it.web", "org.loomap.it.access"})
class ClientsSuite {}
