package org.oatmill.compliance;

import org.oatmill.finding.Scope;
import org.oatmill.text.Internal;

/**
 * A method by which site.yaml asks for a site to be validated.
 *
 * @param title its name in a sentence
 * @param purpose what it validates the site for; methods with the same purpose are alternatives
 * @param used the scope to which site.yaml confines the site; {@link Scope#ALL} if it states none
 */
@Internal
public record Validation(String kind, String title, String purpose, Scope used) {}
