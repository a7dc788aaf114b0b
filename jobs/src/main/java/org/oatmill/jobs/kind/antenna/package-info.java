/** Antenna calibration, VSWR and history, and comparisons. */
package org.oatmill.jobs.kind.antenna;
