# ${strands} separate strands of 24 cells, paced at their lower ends. v_strand counts them from 0.
units           micro                           # um, us, pg
dimension       2
boundary        p f p
atom_style      cardiac
region          box block 0 50 0 2400 -0.5 0.5
create_box      1 box
region          strand block 17 33 INF INF INF INF
create_cells    1 region strand
create_contacts all 0.5
replicate       ${strands} 1 1
region          end block INF INF INF 400 INF INF
group           end region end
variable        strand atom floor(x/50)
variable        cell atom floor(y/100)+1

pair_style      cardiac/junction
fix             cell all cardiac/cell atrial.cell courtemanche
fix             pace end cardiac/stimulus 5000 0 2000
fix             act all cardiac/activation threshold -30
thermo_style    custom step time
