/**
 * The scripts and styles of the web pages and the report.
 *
 * <p>They are ES modules on D3, typed with JSDoc, which {@code Linker} joins. A bundler on Node would add its download
 * to every first build, and the Closure Compiler needs Java 21. Text reaches a page only through {@code core/dom.js}
 * and never as markup, which the Content-Security-Policy enforces.
 *
 * <p>The report works out an area's predictive distribution in the browser, because the engine would take longer for
 * all areas than for the fit. {@code ReportIT} checks that the two agree.
 */
@NullMarked
package org.loomap.views;

import org.jspecify.annotations.NullMarked;
