/** One changed result, as JSON and as lines of text. */
package org.oatmill.jobs.diff.entry;
