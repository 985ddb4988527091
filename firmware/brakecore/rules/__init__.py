"""The railway's rules, to be read beside the rulebook. Each names the section that it applies.

One vehicle:  vehicle, catalogue, vehicle_faults, checked, weight, brake_weight, figures
The train:    consist or sheet_totals, with pipes, brakes, axles, tenders,
              haulage, marshalling, train_limits
The answer:   train, findings, speed
"""
