/** NSA, the reference site method and site VSWR. */
package org.oatmill.jobs.kind.validation;
