package org.oatmill.archive.unpack;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.oatmill.format.ReadResult;

/**
 * What unpacking a packed folder leaves under which name. The last member of a name has it, and a link gives its
 * target a further name. Every name stays inside the folder, whatever the member says.
 */
final class FolderLayout {
    /** Linux follows as many links in one path. */
    private static final int MOST_LINKS = 40;

    private final List<Member> members;
    private final Allowance allowance;
    /** By name, the member that is there in the end. */
    private final TreeMap<String, Integer> present = new TreeMap<>();

    private final Set<String> folders = new HashSet<>(Set.of(""));
    private final SortedMap<Integer, List<String>> namesByMember = new TreeMap<>();
    private final SortedMap<String, ReadResult> unread = new TreeMap<>();

    FolderLayout(List<Member> members, Allowance allowance) throws IOException {
        this.members = members;
        this.allowance = allowance;
        Map<String, Integer> replaced = new TreeMap<>();
        for (int index = 0; index < members.size(); index++) {
            Member member = members.get(index);
            String name = plainName(member.name());
            addFolders(member.type() == Member.Type.FOLDER ? name + "/" : name);
            if (member.type() != Member.Type.FOLDER) {
                int source = member.type() == Member.Type.HARD_LINK
                        ? present.getOrDefault(plainName(member.target()), index)
                        : index;
                Integer earlier = present.put(name, source);
                if (earlier != null && earlier != source) {
                    replaced.merge(name, 1, Integer::sum);
                }
            }
        }
        for (String name : present.keySet()) {
            place(name, name, List.of(name));
        }
        for (Map.Entry<String, Integer> name : replaced.entrySet()) {
            listReplaced(name.getKey(), name.getValue());
        }
    }

    /** The names of each member that is to be read, by its place in the list. */
    SortedMap<Integer, List<String>> namesByMember() {
        return namesByMember;
    }

    /** The names under which there is nothing to read, and why. */
    SortedMap<String, ReadResult> unread() {
        return unread;
    }

    private static String plainName(String name) {
        List<String> segments = segments(name);
        segments.replaceAll(segment -> segment.equals("..") ? "%2E%2E" : segment);
        return segments.isEmpty() ? "%2E" : String.join("/", segments);
    }

    private static List<String> segments(String name) {
        List<String> segments = new ArrayList<>(List.of(name.replace('\\', '/').split("/", -1)));
        segments.removeIf(segment -> segment.isEmpty() || segment.equals("."));
        return segments;
    }

    private void addFolders(String name) {
        String folder = parent(name);
        while (folders.add(folder)) {
            folder = parent(folder);
        }
    }

    private static String parent(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    /**
     * Gives a name to what is stored under another, which differs below a link to a folder.
     *
     * @param way the stored names that led here, this one among them
     */
    private void place(String name, String stored, List<String> way) throws IOException {
        allowance.takeMember();
        String real = resolve(stored);
        if (folders.contains(stored)) {
            reject(name, "found a file and a folder of this name, expected one of them; pack it again");
        } else if (real != null && present.containsKey(real)) {
            placeFile(name, Objects.requireNonNull(present.get(real)));
        } else if (real == null || !folders.contains(real)) {
            reject(name, "found a link that leads to nothing in this packed folder, expected a file or folder");
        } else if (real.isEmpty() || way.stream().anyMatch(link -> link.startsWith(real + "/"))) {
            unread.put(name, ReadResult.skipped("a link back to a folder above it"));
        } else if (way.size() > MOST_LINKS) {
            reject(name, "found more than " + MOST_LINKS + " links in one path, expected at most that");
        } else {
            for (String below :
                    present.subMap(real + "/", real + (char) ('/' + 1)).keySet()) {
                List<String> further = new ArrayList<>(way);
                further.add(below);
                place(name + below.substring(real.length()), below, further);
            }
        }
    }

    private void placeFile(String name, int index) {
        Member member = members.get(index);
        if (member.type() == Member.Type.HARD_LINK) {
            reject(name, "found a hard link to " + member.target() + ", expected that file before it");
        } else if (member.refusal() != null) {
            unread.put(name, member.refusal());
        } else {
            namesByMember.computeIfAbsent(index, key -> new ArrayList<>(1)).add(name);
        }
    }

    private void reject(String name, String reason) {
        unread.put(name, ReadResult.rejected(null, null, reason));
    }

    /** The name with its symbolic links followed; null if they lead out of the folder or round in a circle. */
    private @Nullable String resolve(String name) {
        Deque<String> ahead = new ArrayDeque<>(segments(name));
        String real = "";
        for (int links = 0; !ahead.isEmpty(); ) {
            String segment = ahead.removeFirst();
            String next = real.isEmpty() ? segment : real + "/" + segment;
            Integer index = present.get(next);
            if (segment.equals("..")) {
                if (real.isEmpty()) {
                    return null;
                }
                real = parent(real);
            } else if (index == null || members.get(index).type() != Member.Type.SYMBOLIC_LINK) {
                real = next;
            } else {
                String target = members.get(index).target();
                if (target.startsWith("/") || ++links > MOST_LINKS) {
                    return null;
                }
                new ArrayDeque<>(segments(target)).descendingIterator().forEachRemaining(ahead::addFirst);
            }
        }
        return real;
    }

    /** Earlier members of a name are listed as "name~1" and so on. */
    private void listReplaced(String name, int count) throws IOException {
        for (int number = 1, left = count; left > 0; number++) {
            String numbered = name + "~" + number;
            if (!present.containsKey(numbered) && unread.putIfAbsent(numbered, Unpacker.REPLACED) == null) {
                allowance.takeMember();
                left--;
            }
        }
    }
}
