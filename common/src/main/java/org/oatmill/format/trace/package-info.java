/** What every reader does alike: header settings, blocks of rows, and the checks on a trace before it is given out. */
package org.oatmill.format.trace;
