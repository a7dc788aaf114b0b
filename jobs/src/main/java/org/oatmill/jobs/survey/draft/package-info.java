/** Learns from a folder what its files are and how they are named, and holds the text of the draft. */
package org.oatmill.jobs.survey.draft;
