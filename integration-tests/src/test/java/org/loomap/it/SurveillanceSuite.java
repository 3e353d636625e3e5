package org.loomap.it;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The tests that share one server with small limits and a webhook. */
@Suite
@IncludeClassNamePatterns(".*IT")
@SelectPackages("org.loomap.it.surveillance")
class SurveillanceSuite {}
