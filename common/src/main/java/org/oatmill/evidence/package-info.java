/** The only way from a rule to a sweep that can be believed, and on to the terms of a judged value. */
package org.oatmill.evidence;
