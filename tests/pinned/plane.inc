units           micro
dimension       2
boundary        f f p
atom_style      cardiac
region          box block -300 900 -300 900 -0.5 0.5
create_box      3 box
