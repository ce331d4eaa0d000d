# Appends ${columns} of every ${stride}th cell to ${out}. Column 1 of compute q is `center`.
variable        sampled atom c_q[1]*(mol%v_stride==0)
write_dump      all custom ${out} mol ${columns} modify append yes header no sort id &
                thresh v_sampled > 0 format float %.13g
