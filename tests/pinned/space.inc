units           micro
boundary        f f f
atom_style      cardiac
region          box block -300 900 -300 500 -300 500
create_box      3 box
