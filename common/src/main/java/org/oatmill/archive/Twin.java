package org.oatmill.archive;

import java.io.Serializable;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.oatmill.text.Internal;

/**
 * A reading elsewhere in the archive that has the same levels as the one at hand.
 *
 * @param day null if it has no date
 */
@Internal
public record Twin(
        String path, String site, String kind, @Nullable LocalDate day) implements Serializable {}
