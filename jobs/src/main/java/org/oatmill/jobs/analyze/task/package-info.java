/** What an analysis starts from and hands back. */
package org.oatmill.jobs.analyze.task;
