package org.oatmill.archive;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.oatmill.text.DateOrder;
import org.oatmill.text.InputException;
import org.oatmill.text.Internal;
import org.oatmill.text.Words;
import org.oatmill.yaml.Problem;
import org.oatmill.yaml.Setting;

/** A folder with a site.yaml. A site with {@link #problems()} has an id and a folder, but no rules. */
public final class Site implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String id;
    private final Setting settings;
    private final TreeMap<String, Equipment> equipment = new TreeMap<>();
    private final ArrayList<Measurement> measurements = new ArrayList<>();
    private final TreeSet<String> references = new TreeSet<>();
    private final ArrayList<Problem> problems = new ArrayList<>();
    private final String configurationSha256;
    private final DateOrder dateOrder;
    private final ZoneId zone;
    private final Allowances allowances;

    Site(String id, Setting settings, SiteCheck check) {
        this.id = id;
        this.settings = settings;
        this.dateOrder = settings.get("date_order").choice(DateOrder.UNKNOWN);
        this.zone = check.zone();
        this.configurationSha256 = check.configurationSha256();
        problems.addAll(check.problems());
        this.allowances = new Allowances(settings, folder(), problems.isEmpty());
        if (problems.isEmpty()) {
            for (Map.Entry<String, Setting> item : check.usedEquipment().entrySet()) {
                equipment.put(item.getKey(), new Equipment(item.getKey(), item.getValue(), dateOrder));
            }
            measurements.addAll(check.measurements());
            references.addAll(check.references());
        }
    }

    public String id() {
        return id;
    }

    public String name() {
        return settings.get("name").text(id);
    }

    /** Who answers for the site. */
    public Optional<String> owner() {
        return Optional.of(settings.get("owner")).filter(Setting::isPresent).map(Setting::text);
    }

    /** The words by which sites are grouped. */
    public List<String> tags() {
        return settings.get("tags").texts();
    }

    /** The site's folder, relative to the archive: empty, or ending in a slash. */
    public String folder() {
        return settings.file().substring(0, settings.file().lastIndexOf('/') + 1);
    }

    @Internal
    public Allowances allowances() {
        return allowances;
    }

    public ZoneId zone() {
        return zone;
    }

    public Setting settings() {
        return settings;
    }

    public List<Measurement> measurements() {
        return List.copyOf(measurements);
    }

    public List<Problem> problems() {
        return List.copyOf(problems);
    }

    /** The paths of the certificates and other tables that the rules can need. */
    public Set<String> references() {
        return new TreeSet<>(references);
    }

    /** Changes with any setting that the site uses, and not with comments or layout. */
    public String configurationSha256() {
        return configurationSha256;
    }

    /** The equipment with this id. An id that was captured from a file name can be unknown. */
    public Equipment equipment(String equipmentId) {
        Equipment found = equipment.get(equipmentId);
        if (found == null) {
            throw new InputException("found equipment \"" + equipmentId + "\" in a file name, expected one of "
                    + Words.list(equipment.keySet()));
        }
        return found;
    }

    /** The equipment that a list of ids names. */
    public List<Equipment> equipment(Setting ids) {
        return ids.texts().stream().map(this::equipment).toList();
    }

    /** A position in its one spelling: "Center" is "centre". */
    public static String position(String written) {
        return CaptureType.POSITION.read(written, DateOrder.UNKNOWN).orElse(written);
    }

    public DateOrder dateOrder() {
        return dateOrder;
    }
}
