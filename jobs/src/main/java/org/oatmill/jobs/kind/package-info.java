/** What a measurement kind gives to the commands, and the register of kinds. Each kind has a package below. */
package org.oatmill.jobs.kind;
