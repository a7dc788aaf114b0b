/** Files grouped by the shape of their paths, and the text of the rules that are drafted for them. */
package org.oatmill.jobs.survey.draft;
