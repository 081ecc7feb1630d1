lidar:
  lever_arm: [0.087020373456, -0.032598779568, 0.112863042135]  # metres: the scanner's origin in the body frame
  boresight: [1.062445101363, 7.935842045457, -1.972254203147]  # roll, pitch, yaw in degrees
  time_offset: 0.001095199005  # seconds: t_imu = t_lidar + time_offset
imu:
  gyro_noise: 0.0001  # rad/s/sqrt(Hz)
  accel_noise: 0.001  # m/s^2/sqrt(Hz)
  gyro_bias_walk: 0.000002  # rad/s^2/sqrt(Hz)
  accel_bias_walk: 0.00005  # m/s^3/sqrt(Hz)
gnss:
  lever_arm: [-0.1, 0.05, 0.4]  # metres: the antenna in the body frame
