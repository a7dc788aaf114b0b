/** Ambient noise. */
package org.oatmill.jobs.kind.ambient;
