/** The logs of software-defined radios, read sweep by sweep. */
package org.oatmill.format.powerlog;
