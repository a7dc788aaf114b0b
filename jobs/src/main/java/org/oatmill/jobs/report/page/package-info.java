/** The building blocks of a page, which only the templates in {@code src/main/jte} turn into HTML. */
package org.oatmill.jobs.report.page;
