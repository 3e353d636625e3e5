package org.loomap.it;

import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** The pages and the reports, in Chromium. */
@Suite
@IncludeClassNamePatterns(".*IT")
@SelectPackages("org.loomap.it.web")
class BrowserSuite {}
