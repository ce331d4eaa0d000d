# A strip of 4 x 20 cells, and its groups: all that read_restart replaces.
units           micro
dimension       2
boundary        f f p
atom_style      cardiac
region          box block -100 164 -100 2100 -0.5 0.5
create_box      1 box
region          strip block 0 64 0 2000 INF INF
create_cells    1 region strip
create_contacts all 0.5

region          top block INF INF 1200 INF INF INF
region          base block INF INF INF 100 INF INF
group           top region top
group           base region base
