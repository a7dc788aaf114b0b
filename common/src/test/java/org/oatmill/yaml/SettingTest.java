package org.oatmill.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;

class SettingTest {
    @Test
    void anAbsentValueIsStillAbsentOnAnExecutor() {
        Setting shipped =
                SerializationUtils.roundtrip(Setting.absent("site.yaml").get("level"));

        assertThat(shipped.isWritten()).isFalse();
        assertThat(shipped.number(24)).isEqualTo(24);
    }
}
