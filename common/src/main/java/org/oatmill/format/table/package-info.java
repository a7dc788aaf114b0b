/** Tables of no known make, picked out from among titles, settings and footnotes. */
package org.oatmill.format.table;
