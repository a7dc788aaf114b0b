/** From flaws to a campaign's verdict, and from campaigns to what a site has proved on any day. */
package org.oatmill.compliance;
