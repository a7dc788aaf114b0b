/** The exports of spectrum analysers and receivers. */
package org.oatmill.format.spectrum;
