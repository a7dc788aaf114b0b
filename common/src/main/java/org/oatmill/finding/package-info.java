/** What judging yields, as data: flaws with their codes and effects, and the scope that was covered. */
package org.oatmill.finding;
