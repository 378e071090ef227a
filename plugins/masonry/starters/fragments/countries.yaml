# What fills the $names in the other files of this folder. A job's value outranks its country's, and that the default.
# The sizes, strengths and loads are examples. No factor or table value of a standard belongs here.
defaults:
  command: run
  explained: ec6.compression
  report: "{units: SI, paper: A4}  # or US and Letter"
  G: G
  Q: Q
  R: Qr
  roof_action: "$R: {type: imposed, category: roof}"
  wind_action: "W: {type: wind, basis: characteristic}"
  unfactored: characteristic
  more_masonry: ""
  thickness: 190 mm
  thickness_note: actual; change the material's unit with it
  length: 3 m
  height: 2.7 m
  floor: ""
  eccentricity: 20 mm
  lower: ground
  upper: first
  storey: 2.8 m
  zero: 0 m
  x: 6 m
  y: 6 m
  floor_permanent: 5 kPa
  floor_imposed: 2 kPa
  roof_permanent: 5 kPa
  roof_imposed: 1 kPa
  pressure: 0.7 kPa
  face_pressure: 0.6 kPa

countries:
  uk:
    name: United Kingdom
    code: Eurocode 6 with the UK annex
    every_job:
      standards: |
        ec6:
          annex: UK-2013  # recommended, UK-2007, UK-2013, NL, or your own annex file
          unit_category: I  # as the maker declares: I or II
          execution_class: 2
      masonry: |
        unit_material: concrete
        unit_form: solid
        $kind
        unit_strength: 7.3 MPa  # mean, on the gross area
        unit_height: 215 mm
        unit_width: $thickness
        mortar_kind: general
        mortar_strength: 4 MPa
        unit_weight: 19 kN/m3
      kind: "unit_kind: block"
      thickness: 140 mm
      thickness_note: change the material's unit_width with it
      height: 2.6 m
    jobs:
      wall:
        floor: "floor: concrete  # a slab that clamps the wall; or timber"
        kind: ""
        permanent: 60 kN/m
        imposed: 20 kN/m
      wind: {permanent: 20 kN/m, imposed: 5 kN/m, pressure: 0.6 kPa}
      reinforced: &ec6_reinforced
        masonry: |
          description: Hollow concrete blocks, with every core filled
          unit_material: concrete
          unit_form: hollow
          normalised_unit_strength: 10 MPa
          unit_width: 190 mm
          mortar_kind: general
          mortar_strength: 6 MPa
          grouted: yes
          unit_weight: 21 kN/m3  # with the infill
          steel_strength: 500 MPa
          ec6:
            unit_group: 2
            characteristic_grout_strength: 25 MPa
            $more_ec6
        more_ec6: ""
        thickness: 190 mm
        thickness_note: change the material's unit_width with it
        height: 3.2 m
        vertical_bars: 12 mm @ 400 mm
        horizontal_bars: 10 mm @ 600 mm
        permanent: 15 kN/m
        imposed: 5 kN/m
        pressure: 1 kPa
        shear: 20 kN
      building: {thickness: 215 mm}

  nl:
    name: Netherlands
    code: Eurocode 6 with the Dutch annex
    every_job:
      standards: |
        ec6:
          annex: NL
          consequence_class: CC2
          unit_category: I  # as the maker declares: I or II
      masonry: |
        description: Calcium silicate blocks$to_confirm
        unit_material: calcium_silicate
        unit_form: solid
        normalised_unit_strength: 12 MPa
        mortar_kind: thin_layer
        mortar_strength: 12.5 MPa
        unit_weight: 18 kN/m3
      to_confirm: ""
      thickness: 150 mm
      thickness_note: of the loaded leaf
      height: 2.6 m
    jobs:
      wall:
        thickness: 120 mm
        floor: &timber "floor: timber  # or concrete, where a slab clamps the wall"
        permanent: 60 kN/m
        imposed: 20 kN/m
      wind: {permanent: 30 kN/m, imposed: 8 kN/m, pressure: 0.8 kPa}
      reinforced:
        <<: *ec6_reinforced
        more_ec6: |
          # The Dutch annex's bond strength is not built in, so none is counted. Give it to count it.
          initial_shear_strength: 0 MPa
      building:
        thickness: 175 mm
        to_confirm: " (their bond strengths are to be confirmed against the Dutch annex)"
        more_masonry: |
          ec6:
            # Yours to confirm. The Dutch annex's bond strengths are not built in, so these are the values that
            # Eurocode 6 recommends for these units and this mortar.
            initial_shear_strength: 0.4 MPa
            flexural_strength_parallel: 0.2 MPa
            flexural_strength_perpendicular: 0.3 MPa

  eu:
    name: Europe, recommended values
    code: Eurocode 6 with no national annex
    every_job:
      standards: |
        ec6:
          annex: recommended  # for a design, name your country's own annex file
          unit_category: I  # as the maker declares: I or II
          mortar_specification: prescribed  # or designed
          execution_class: 5  # the lowest, of 1 to 5
      masonry: |
        description: Perforated clay blocks
        unit_material: clay
        unit_form: perforated
        normalised_unit_strength: 12 MPa
        mortar_kind: general
        mortar_strength: 5 MPa
        unit_weight: 10 kN/m3
        ec6:
          unit_group: 2
      thickness: 240 mm
      thickness_note: of the loaded leaf
    jobs:
      wall: {floor: *timber, permanent: 90 kN/m, imposed: 30 kN/m}
      wind: {permanent: 15 kN/m, imposed: 4 kN/m, pressure: 0.8 kPa}
      reinforced: {<<: *ec6_reinforced, pressure: 0.8 kPa}
      building: {}

  us:
    name: United States
    code: TMS 402 (MSJC)
    every_job:
      explained: msjc.compression
      report: "{units: US, paper: Letter}  # or SI and A4"
      standards: |
        msjc:
          method: strength  # or allowable
          mortar_cement: masonry_cement  # portland_lime bonds better
      G: D
      Q: L
      R: Lr
      wind_action: "W: {type: wind, basis: ultimate}  # at strength level"
      unfactored: unfactored
      masonry: |
        unit: US 8 in medium weight block  # `codecheck units` lists the others
        specified_unit_strength: 2000 psi  # on the net area
        mortar_type: S
      thickness: 7.625 in
      length: 12 ft
      height: 10 ft
      eccentricity: 1 in
    jobs:
      wall: {permanent: 5000 plf, imposed: 2500 plf}
      wind: {height: 12 ft, permanent: 1200 plf, imposed: 400 plf, pressure: 24 psf}
      reinforced:
        more_masonry: &partly "grouted: no  # only the cells with bars are grouted"
        height: 16 ft
        vertical_bars: No. 5 @ 32 in
        horizontal_bars: No. 5 @ 48 in
        permanent: 600 plf
        imposed: 400 plf
        pressure: 30 psf
        shear: 6 kips
      building:
        lower: first
        upper: second
        storey: 9 ft
        zero: 0 ft
        x: 20 ft
        y: 20 ft
        floor_permanent: 80 psf
        floor_imposed: 40 psf
        roof_permanent: 70 psf
        roof_imposed: 20 psf
        pressure: 20 psf
        face_pressure: 18 psf

  ca:
    name: Canada
    code: CSA S304
    every_job:
      explained: csa_s304.compression
      report: "{units: SI, paper: Letter}  # or US and A4"
      standards: |
        csa_s304:
      G: D
      Q: L
      R: Lr
      wind_action: "W: {type: wind, basis: characteristic}  # specified, before its load factor"
      unfactored: specified
      masonry: |
        unit: CA 190 mm normal weight block  # `codecheck units` lists the others
        specified_unit_strength: 15 MPa  # on the net area
        mortar_type: S
      height: 3 m
      lower: first
      upper: second
    jobs:
      wall: {permanent: 60 kN/m, imposed: 25 kN/m}
      wind: {permanent: 15 kN/m, imposed: 5 kN/m, pressure: 0.8 kPa}
      reinforced:
        more_masonry: *partly
        height: 4.8 m
        vertical_bars: 15M @ 600 mm
        horizontal_bars: 15M @ 1200 mm
        permanent: 15 kN/m
        imposed: 8 kN/m
        pressure: 1.2 kPa
        shear: 20 kN
      building: {}

  au:
    name: Australia
    code: AS 3700
    every_job:
      explained: as3700.compression
      standards: |
        as3700:
          mortar_class: M3  # a class of AS 3700, not a strength
      wind_action: "W: {type: wind, basis: ultimate}  # the ultimate wind action, Wu"
      unfactored: unfactored
      masonry: |
        unit: AU 190 mm block  # `codecheck units` lists the others
        characteristic_unit_strength: 15 MPa  # unconfined, f'uc
        $weight
      weight: "unit_weight: 11 kN/m3"
    jobs:
      wall: {permanent: 50 kN/m, imposed: 20 kN/m}
      wind: {permanent: 10 kN/m, imposed: 4 kN/m, pressure: 1 kPa}
      reinforced:
        weight: "unit_weight: 22 kN/m3  # with the grout"
        more_masonry: |
          grouted: yes
          as3700:
            characteristic_grout_strength: 20 MPa
        height: 4 m
        vertical_bars: N12 @ 400 mm
        horizontal_bars: N12 @ 600 mm
        permanent: 15 kN/m
        imposed: 5 kN/m
        pressure: 2 kPa
        shear: 20 kN
      building: {pressure: 1.1 kPa, face_pressure: 0.9 kPa}

  four:
    name: Four codes side by side
    code: Eurocode 6, TMS 402, CSA S304 and AS 3700
    every_job:
      command: compare
      standards: |
        ec6:
          annex: UK-2013
          unit_category: I
          execution_class: 2
        msjc:
          method: strength
          mortar_cement: portland_lime  # as the mortar of the other codes has lime
        csa_s304:
        as3700:
          mortar_class: M3
      wind_action: "W: {type: wind, basis: characteristic}  # converted for the codes that take an ultimate wind"
      masonry: |
        unit: CA 190 mm normal weight block  # `codecheck units` lists the others
        # One block and one mortar, as each code measures them. Change them together.
        unit_strength: 12 MPa  # Eurocode 6: mean, on the gross area
        specified_unit_strength: 20 MPa  # TMS 402 and CSA S304: on the net area
        characteristic_unit_strength: 15 MPa  # AS 3700: unconfined
        mortar_strength: 6 MPa  # Eurocode 6
        mortar_type: S  # TMS 402 and CSA S304
      more_masonry: |
        ec6:
          unit_group: 2
    jobs:
      wall: {permanent: 60 kN/m, imposed: 25 kN/m}
      wind: {permanent: 15 kN/m, imposed: 5 kN/m, pressure: 0.8 kPa}
      reinforced:
        more_masonry: |
          grouted: yes
          steel_strength: 400 MPa  # within the limits of all four
          ec6:
            unit_group: 2
            characteristic_grout_strength: 20 MPa
          as3700:
            characteristic_grout_strength: 20 MPa
        height: 3.2 m
        vertical_bars: 12 mm @ 400 mm
        horizontal_bars: 12 mm @ 600 mm
        permanent: 30 kN/m
        imposed: 15 kN/m
        pressure: 2 kPa
        shear: 20 kN
      building: {}
