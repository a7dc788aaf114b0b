/** The index, fleet.json and fleet.csv. */
package org.oatmill.jobs.report.fleet;
