# Scores both editions of EN 1998-3 on tests of modern masonry walls, from the collection of Morandi et al. (2018)
# (github.com/EPFL-ENAC/eesd-modern-masonry-walls-db). modern_walls.py supplies the rows: the table gives a stress and a
# ratio where the check takes a force and a length.
format: 1
title: {project: EN 1998-3 against modern masonry wall tests}
studies:
  - type: score
    data: filled in by modern_walls.py
    name: wall
    inputs: {confidence_factor: 1, partial_factor: 1, bedding: full}
    models:
      - {check: ec8_3.pier, label: "2005", inputs: {edition: 2005}}
      - {check: ec8_3.pier, label: 2018 draft, inputs: {edition: 2018-draft, masonry_pattern: regular}}
    measured:
      lateral_resistance: {column: [Vpos, Vneg], nature: mean}
      drift_limit_sd: [du_pos, du_neg]
      drift_limit_nc: [du_pos, du_neg]
    assumptions:
      - Walls are primary, with mean strengths and no safety factors. Walls with no compressive strength are left out.
      - Strengths are as the table gives them, though many were probably derived and not tested. Nothing is fitted.
      - In the draft, masonry is regular, units overlap by half their length, and those not listed as solid are perforated.
      - The joint friction is the draft's 0.6 where none is listed. Walls with no unit strength or size are left out.
      - Measured values are the mean of the two directions.
