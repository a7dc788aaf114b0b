/** JSON, CSV and folder names as reports write them. */
package org.oatmill.jobs.report.files;
