# A fully anechoic room: free-space NSA up to 1 GHz, and site VSWR above. Both must pass.
site: vault
name: Vault fully anechoic room (simulated)
simulated: true
timezone: America/Denver

# Each kind of validation can have its own requirements.
validation:
  nsa:
    band_mhz: [200, 1000]
    coverage: swept                # demands the finer steps of a swept measurement
    decision_rule: four_way        # pass, conditional pass, conditional fail or fail
  svswr:
    band_mhz: [1000, 6000]
    positions: [front]

equipment:
  # Here a certificate's expanded uncertainty is one number, not a column.
  lpda-5:
    kind: antenna
    calibrations:
      - {file: cal/lpda-5_2021.csv, from: 2021-01-01, uncertainty_db: 0.8}
  lpda-6:
    kind: antenna
    calibrations:
      - {file: cal/lpda-6_2021.csv, from: 2021-01-01, uncertainty_db: 0.8}
      - {file: cal/lpda-6_2024.csv, from: 2024-01-01, uncertainty_db: 0.8}

measurements:
  - name: free-space
    kind: nsa
    files: "nsa/{date}/{polarization}.s2p"
    direct: "nsa/{date}/through.s2p"
    ground: none
    distance_m: 3
    tx_antenna: lpda-5
    rx_antenna: lpda-6
    # Lists the echoes and adds a gated result; the verdict stays with the ungated one. Gating is unreliable at a
    # sweep's edges, so the sweeps run from 100 to 1100 MHz.
    gate: {}
    budget: ../budgets/nsa.yaml

  # Six sweeps along a line, for each polarization. With no budget, the uncertainty is "not evaluated".
  - name: standing-wave
    kind: svswr
    files: "svswr/{date}/{polarization}_{offset_cm}cm.s2p"
    position: front
    distance_m: 3

  # Antennas are calibrated here too. Only a certificate that fails below bears on the room's verdict.
  - name: three-antenna
    kind: antenna_calibration
    method: three_antenna
    files: "antennas/{date}/{tx_antenna}_{rx_antenna}.s2p"
    direct: "antennas/{date}/through-before.s2p"
    direct_after: "antennas/{date}/through-after.s2p"    # must agree with the first within 0.2 dB
    distance_m: 3
    budget: budgets/pair.yaml

  # One known antenna gives the other from a single pair.
  - name: transfer
    kind: antenna_calibration
    method: c_rtm
    files: "antennas/{date}/c-rtm/{antenna}.s2p"
    direct: "antennas/{date}/through-before.s2p"
    direct_after: "antennas/{date}/through-after.s2p"
    standard_antenna: lpda-5
    distance_m: 3
    budget: budgets/c-rtm.yaml

  - name: match
    kind: antenna_vswr
    files: "antennas/{date}/s11/{antenna}.s1p"
    max_vswr: 2
    budget: budgets/reflection.yaml

  # En of two certificates against a named reference.
  - name: lpda-6
    kind: comparison
    reference: own
    participants:
      - {name: own, site: vault, measurement: three-antenna, antenna: lpda-6}
      - {name: certificate 2021, file: cal/lpda-6_2021.csv, uncertainty_db: 0.8}
      - {name: certificate 2024, file: cal/lpda-6_2024.csv, uncertainty_db: 0.8}
