/** The formats of network analysers. */
package org.oatmill.format.network;
