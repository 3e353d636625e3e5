package org.loomap.it;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** What is shipped, and upgrades from each release. */
@Suite
@IncludeClassNamePatterns(".*IT")
@SelectPackages({"org.loomap.it.deploy", "org.loomap.it.upgrade"})
class DeploymentSuite {}
