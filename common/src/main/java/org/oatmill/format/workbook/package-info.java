/** Workbooks, whose sheets become text for the other readers. */
package org.oatmill.format.workbook;
