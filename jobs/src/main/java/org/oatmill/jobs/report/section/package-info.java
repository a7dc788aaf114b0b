/** What any kind makes its section from: a site's results, and the parts that all campaigns share. */
package org.oatmill.jobs.report.section;
