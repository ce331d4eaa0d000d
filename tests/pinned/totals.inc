# Appends the value of each formula of the index variable `total` to ${out}.
label           next_total
variable        value equal ${total}
print           "${total} $(v_value:%.13g)" append ${out}
next            total
jump            SELF next_total
