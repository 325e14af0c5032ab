"""Our columns in a shapefile, whose field names hold 10 bytes. Files rely on these: never change one."""

from collections.abc import Collection

SHORT_NAMES = {
    # Surveys
    "floor_levels": "floor_lvls",
    "storey_difference": "storey_dif",
    "soft_storey": "soft_story",
    "heavy_overhang": "overhang",
    "short_column": "short_col",
    "vertical_irregularity": "vert_irreg",
    "plan_irregularity": "plan_irreg",
    "wall_amount": "wall_amnt",
    "opening_pattern": "open_patt",
    "material_quality": "mat_qual",
    "workmanship": "workmanshp",
    "wall_connections": "wall_conn",
    "floor_connections": "floor_conn",
    "roof_material": "roof_mat",
    "front_length": "front_len",
    "front_openings": "front_open",
    "side_length": "side_len",
    "side_openings": "side_open",
    "seismic_zone": "seism_zone",
    "door_number": "door_no",
    "building_name": "bldg_name",
    "neighbourhood": "nbhood",
    "region_number": "region_no",
    "city_system_number": "citysys_no",
    "form_number": "form_no",
    "surveyed_on": "surveyd_on",
    "wall_material": "wall_mat",
    "height_difference": "height_dif",
    "historic_neighbour": "hist_neigh",
    "storey_height": "storey_hgt",
    "wall_thickness": "wall_thick",
    "long_wall_count": "longwall_n",
    "narrow_piers": "narr_piers",
    "narrow_pier_count": "narrpier_n",
    "corner_openings": "corn_opens",
    "corner_opening_count": "cornopen_n",
    "tie_columns": "tie_cols",
    "tie_column_spacing": "tie_col_sp",
    "lintel_material": "lintel_mat",
    # Results
    "hazard_zone": "haz_zone",
    "hazard_source": "haz_source",
    "ground_source": "grd_source",
    "score_notes": "score_note",
    "review_state": "rev_state",
    # Areas
    "mean_pp_max": "mean_ppmax",
    "out_of_scope": "out_scope",
    "mean_pp_masonry": "mean_pp_ma",
    "lowest_quarter_share": "low_q_shr",
    "unknown_share": "unkn_share",
    "building_count": "bldg_count",
}
LONG_NAMES = {short: name for name, short in SHORT_NAMES.items()}


def long_names(columns: Collection[str]) -> dict[str, str]:
    """How to rename a shapefile's fields back to our columns."""
    return {c: LONG_NAMES[c] for c in columns if c in LONG_NAMES and LONG_NAMES[c] not in columns}
