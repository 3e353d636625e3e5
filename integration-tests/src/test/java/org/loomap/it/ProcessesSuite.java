package org.loomap.it;

import org.junit.platform.suite.api.ExcludePackages;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

/** Whatever the other suites leave, so that no test is forgotten. These start and stop servers of their own. */
@Suite
@IncludeClassNamePatterns(".*IT")
@SelectPackages("org.loomap.it")
@ExcludePackages({
    "org.loomap.it.api",
    "org.loomap.it.web",
    "org.loomap.it.access",
    "org.loomap.it.deploy",
    "org.loomap.it.upgrade",
    "org.loomap.it.surveillance"
})
class ProcessesSuite {}
