/** A site's page and summary.json, put together from the sections of all kinds. */
package org.oatmill.jobs.report.site;
