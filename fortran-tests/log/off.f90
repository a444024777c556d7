! env: QUADODE_LOG=
include 'careless.inc'
