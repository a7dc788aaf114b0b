/** Calibration sites. */
package org.oatmill.jobs.kind.calts;
