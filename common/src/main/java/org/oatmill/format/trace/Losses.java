package org.oatmill.format.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.oatmill.text.Internal;

/** What could not be read of a log: the first losses in full, and a count of the others. */
@Internal
public final class Losses {
    private static final int LISTED = 20;
    private static final Pattern MORE = Pattern.compile("further losses: (\\d{1,18})");

    private final List<String> listed = new ArrayList<>();
    private long more;

    void add(String loss) {
        if (listed.size() < LISTED) {
            listed.add(loss);
        } else {
            more++;
        }
    }

    /** Adds what {@link #toList()} gave for a later part of the same log. */
    public void addAll(List<String> losses) {
        for (String loss : losses) {
            Matcher count = MORE.matcher(loss);
            if (count.matches()) {
                more += Long.parseLong(count.group(1));
            } else {
                add(loss);
            }
        }
    }

    public List<String> toList() {
        List<String> all = new ArrayList<>(listed);
        if (more > 0) {
            all.add("further losses: " + more);
        }
        return all;
    }
}
