package org.oatmill.jobs.survey.draft;

import java.util.List;
import java.util.Map;
import org.oatmill.sweep.Band;
import org.oatmill.text.Internal;

/**
 * Files that one pattern describes.
 *
 * @param captured for each capture of the pattern, the text in each file's path; lengths are under their key in metres
 * @param stated settings that the names give in a way that no capture can read
 * @param doubts what was guessed in reading the names
 */
@Internal
public record FileGroup(
        String pattern,
        List<SeenFile> files,
        Map<String, Map<SeenFile, String>> captured,
        Map<String, String> stated,
        List<String> doubts) {

    public boolean captures(String key) {
        return captured.containsKey(key);
    }

    /** Whether the names give a setting, as a capture or otherwise. */
    public boolean gives(String key) {
        return captures(key) || stated.containsKey(key);
    }

    /** A file's setting; empty text if its name does not give it. */
    public String value(String key, SeenFile file) {
        return captured.getOrDefault(key, Map.of()).getOrDefault(file, stated.getOrDefault(key, ""));
    }

    /** The file whose content stands for all: the last by name. */
    public SeenFile sample() {
        return files.get(files.size() - 1);
    }

    /** From the lowest to the highest frequency of any file. */
    public Band band() {
        return new Band(
                files.stream().mapToDouble(file -> file.band().startHz()).min().orElseThrow(),
                files.stream().mapToDouble(file -> file.band().stopHz()).max().orElseThrow());
    }

    /** The pattern with a text in the place of a capture. */
    public String with(String capture, String text) {
        return pattern.replace("{" + capture + "}", text);
    }
}
