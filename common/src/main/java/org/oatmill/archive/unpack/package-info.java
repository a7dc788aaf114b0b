/** From a file's stored bytes to the plain files that unpacking it gives. Nothing here knows of sites or sweeps. */
package org.oatmill.archive.unpack;
