/**
 * Tests of the packaged services, which run as processes and leave their logs in {@code target/logs}. They form four
 * suites, by package. Three run at a time, and {@code -Dit.forks=1} spares memory. The tags {@code fault} and
 * {@code calibration} keep a test out of {@code mvn verify}.
 *
 * <p>Starting a server costs more than most tests do, so take one that is running: {@code Serve.shared()} with default
 * settings, {@code Guarded.shared()} with sign-in and a second replica, or in {@code surveillance} {@code Watched.serve()}
 * with small limits, a webhook and mail. A server of a test's own gets its port from {@code ReservedPorts}. Tests of
 * separate services use Testcontainers where Docker answers, unless {@code -Dembedded=true} is given; that path has not
 * been run.
 *
 * <p>Ask for shared data in the test's method. A class that skips in {@code @BeforeAll} is missing from the reports, so
 * {@code .ci/run-skipped} would never run it. The browser tests find {@code chromium} and {@code chromedriver} on the PATH,
 * or by {@code -Dloomap.chromium} and {@code -Dloomap.chromedriver}.
 *
 * <p>The tests in {@code upgrade} open the databases that releases wrote: 0.1.0 is commit 81f0a46, and 0.2.0 is af96145.
 * The script {@code upgrade/make-fixture} among the resources makes a release's, with one value of each stored format.
 */
package org.loomap.it;
