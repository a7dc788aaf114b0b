package org.oatmill.evidence;

import org.oatmill.archive.Equipment;
import org.oatmill.archive.Match;
import org.oatmill.archive.Reading;
import org.oatmill.archive.TableFile;
import org.oatmill.sweep.Curve;
import org.oatmill.text.Internal;

/**
 * Where one summand of a judged value comes from. What does not apply is empty.
 *
 * @param role the key in site.yaml through which it was used, or the name of a computed term
 * @param interpolation how values between its own points were found
 */
@Internal
public record Term(String role, String path, String trace, String equipment, String interpolation) {
    /** One that no file gives, such as a theoretical value. */
    public static Term computed(String name) {
        return new Term(name, "", "", "", "");
    }

    /** A trace of a measured file. */
    public static Term of(Match file, Reading reading, String interpolation) {
        return new Term(file.role(), file.path(), reading.sweep().trace(), "", interpolation);
    }

    public static Term of(String role, Equipment.Correction correction) {
        TableFile certificate = correction.certificate();
        String id = correction.equipment().id();
        return certificate == null ? new Term(role, "", "", id, "") : of(role, certificate, id, correction.addDb());
    }

    public static Term of(String role, TableFile table, String equipment, Curve curve) {
        return new Term(role, table.path(), table.settings().get("column").text(""), equipment, curve.interpolation());
    }
}
