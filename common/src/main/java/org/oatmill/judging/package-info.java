/**
 * Judges series of values against a tolerance over a test volume: decisions, doubts, exclusions, coverage and the rows
 * of the trends. A kind gives it one series for each place.
 */
package org.oatmill.judging;
