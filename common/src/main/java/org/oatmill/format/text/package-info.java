/** Bytes into lines, cells, numbers and units, whatever the encoding and the separator. */
package org.oatmill.format.text;
