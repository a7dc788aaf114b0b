/** Product tests. */
package org.oatmill.jobs.kind.emission;
