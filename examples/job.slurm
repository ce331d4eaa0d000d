#!/usr/bin/env bash
# Part of CARDIAC, a package for LAMMPS. Copyright (C) The CARDIAC developers.
# SPDX-License-Identifier: GPL-2.0-or-later

#SBATCH --job-name=cardiac
#SBATCH --nodes=2
#SBATCH --ntasks-per-node=64
#SBATCH --time=04:00:00
#SBATCH --array=1-6%1
# Six jobs, one after another. Each stops ten minutes early, saves, and the next goes on.
./resume srun lmp -var limit 3:50:00 -log "log.$SLURM_ARRAY_TASK_ID"
