/** From the result tables to summary.json, CSV and HTML. {@link org.oatmill.jobs.report.Report} writes them all. */
package org.oatmill.jobs.report;
